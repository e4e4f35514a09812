export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  if (!isTaken(wanted)) return wanted;
  const stem = wanted.replace(/\d+$/, '');
  let count = 2;
  while (isTaken(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}
