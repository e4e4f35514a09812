/** Returns `wanted`, or else a numbered form that is not taken: `core` gives `core2`, and `core2` gives `core3`. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  if (!isTaken(wanted)) return wanted;
  const stem = wanted.replace(/\d+$/, '');
  let count = 2;
  while (isTaken(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}
