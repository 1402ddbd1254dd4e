const SIGNS =
  /^(?:[A-Z]{0,2}[$£¥¢\u20a0-\u20c0฿]|R|Rp\.?|Rs\.?|kr\.?|zł|Kč|Ft|S?Fr\.?|[KTU]Sh|F ?CFA|CFA|lei|euros?|元|円)$/i;

let codes: Set<string> | undefined;

/** A sign such as `$` or `Rp`, or an ISO code in capitals. */
export function isCurrency(text: string): boolean {
  if (SIGNS.test(text)) return true;
  if (!/^[A-Z]{3}$/.test(text)) return false;
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  return codes.has(text);
}
