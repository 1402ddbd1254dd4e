import { serve } from '../../backend/thread.ts';
import { previewImport } from './preview.ts';

serve(previewImport);
