const withoutSeparators = (text: string): string =>
  text.trim().replace(/(?<=[0-9a-f])_(?=[0-9a-f])/gi, "");

/** `64`, `0x40`, `1e3`, `1_000` or `2.0`, exactly. Undefined if the text is not a whole number. */
export function parseInteger(written: string): bigint | undefined {
  const [, sign, text = ""] = /^([+-]?)(.*)$/s.exec(withoutSeparators(written)) ?? [];
  const signed = (value: bigint): bigint => (sign === "-" ? -value : value);
  if (/^(0x[0-9a-f]+|0o[0-7]+|0b[01]+)$/i.test(text)) return signed(BigInt(text));
  const [, whole, fraction = "", exponent = "0"] =
    /^(\d{1,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return signed(digits * scale);
  return digits % scale === 0n ? signed(digits / scale) : undefined;
}

/** A number as YAML or JavaScript writes it. */
export function parseFloatingPoint(written: string): number | undefined {
  const text = written.includes("_") ? withoutSeparators(written) : written.trim();
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (/^\.?nan$/i.test(text)) return NaN;
  if (/^[+-]?(\.inf|infinity)$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const integer = parseInteger(text);
  return integer === undefined ? undefined : Number(integer);
}

/** Why a whole number written this way could mean two things, if it could. */
export function ambiguityOf(written: string): string | undefined {
  const text = written.trim();
  if (/^[+-]?[1-9]\d{0,2}([,.'\s]\d{3})+$/.test(text)) {
    const digits = text.replace(/[,.'\s]/g, "");
    return `"${text}" has a separator that means different things in different places. Did you mean ${digits}? Write it without one, or with "_".`;
  }
  if (/^[+-]?0\d+$/.test(text)) {
    return `"${text}" has a leading zero, which is octal in some YAML. Did you mean ${Number(text)}? Write it without the zero, or with 0o.`;
  }
  return undefined;
}
