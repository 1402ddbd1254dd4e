/** Long enough for the browser to have started reading the file. */
const KEEP_MS = 60_000;

export function download(fileName: string, data: Uint8Array | string, mediaType: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data as BlobPart], { type: mediaType }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
