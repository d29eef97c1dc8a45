const sorted = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
const prints = new WeakMap<object, string>();

/** The same for two items that differ only in their ids. */
export function fingerprint(item: { readonly id: string }): string {
  const print = prints.get(item) ?? JSON.stringify({ ...item, id: '' }, sorted);
  prints.set(item, print);
  return print;
}
