import { expose } from 'comlink';
import { previewImport } from './preview.ts';

expose(previewImport);
