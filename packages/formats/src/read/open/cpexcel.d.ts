/** The package declares no types for its tables of code pages. */
declare module '@e965/xlsx/dist/cpexcel' {
  export const cptable: Record<string, { dec: Record<number, string | undefined> }>;
}
