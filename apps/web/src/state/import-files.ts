import { create } from 'zustand';

/** The dialog is open while there is a list of files, even an empty one. */
export const useImport = create<{ files?: File[] }>(() => ({}));

export function openImport(): void {
  addFiles([]);
}

export function closeImport(): void {
  useImport.setState({ files: undefined });
}

/** A file of the same name is replaced, so that a mended one can be dropped again. */
export function addFiles(added: File[]): void {
  const names = new Set(added.map(({ name }) => name));
  useImport.setState(({ files = [] }) => ({ files: [...files.filter(({ name }) => !names.has(name)), ...added] }));
}

export function removeFile(removed: File): void {
  useImport.setState(({ files }) => ({ files: files?.filter((file) => file !== removed) }));
}
