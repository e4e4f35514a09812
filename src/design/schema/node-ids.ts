/** Random letters and digits. Eight of them make a clash between two copies of a design less likely than 1 in 10¹². */
export function randomId(length = 8): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => (byte % 36).toString(36)).join(
    '',
  );
}

/**
 * A node id that is unique across all copies of the design, such as `core~4fz0k1qa`. Names cannot contain `~`, so it
 * never clashes with an id that defaults to a name. It starts with the node's name to keep the edges in a file
 * readable.
 */
export function newNodeId(name: string): string {
  return `${name}~${randomId()}`;
}

/**
 * Whether the id comes from `newNodeId`. Two nodes with different ids of this kind are never treated as one renamed
 * node.
 */
export function isUniqueId(id: string): boolean {
  return /~[0-9a-z]{8}$/.test(id);
}
