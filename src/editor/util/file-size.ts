import type { Content } from '../../design/schema';

export function contentSize(content: Content): number {
  if (typeof content === 'string') return new TextEncoder().encode(content).length;
  const { base64 } = content;
  return (base64.length / 4) * 3 - (base64.endsWith('==') ? 2 : base64.endsWith('=') ? 1 : 0);
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const [amount, unit] = bytes < 1024 ** 2 ? [bytes / 1024, 'KiB'] : [bytes / 1024 ** 2, 'MiB'];
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${unit}`;
}
