/** Declared here, so that the type checker need not infer a type from 8 MB of JSON. */
declare module 'epsg-index/all.json' {
  const index: Record<
    string,
    { name: string; wkt: string | null; proj4: string | null; unit: string | null; bbox: number[] | null } | undefined
  >;
  export default index;
}
