/** Random letters and digits. Eight of them make a clash between two copies of a design less likely than 1 in 10¹². */
export function randomId(length = 8): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => (byte % 36).toString(36)).join(
    '',
  );
}

/**
 * An id that no other copy of the design will make, such as `core~4fz0k1qa`. No name has a `~`, so the id cannot be
 * taken for a hand-written one. The first name stays in it to keep the edges of a design file readable.
 */
export function newNodeId(name: string): string {
  return `${name}~${randomId()}`;
}

/** Whether the editor made the id. Such a node is never taken for another one that was renamed. */
export function isUniqueId(id: string): boolean {
  return /~[0-9a-z]{8}$/.test(id);
}
