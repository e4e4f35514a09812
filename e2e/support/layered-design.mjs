/** A fixed design of programs over layers of libraries, with twice as many edges as nodes. */
export function layeredDesign(count, { placed = true } = {}) {
  const rows = Math.ceil(Math.sqrt(count));
  const name = (index) => (index < rows ? `app${index}` : `lib${index}`);
  const nodes = Array.from({ length: count }, (_, index) => ({
    kind: index < rows ? 'executable' : 'library',
    name: name(index),
    ...(placed && { position: { x: Math.floor(index / rows) * 264, y: (index % rows) * 92 } }),
  }));
  const edges = [];
  for (let slant = 0; edges.length < 2 * count; slant++) {
    for (let to = rows; to < count && edges.length < 2 * count; to++) {
      const from = (Math.floor(to / rows) - 1) * rows + ((to + slant) % rows);
      edges.push({ from: name(from), to: name(to) });
    }
  }
  return { format: 3, project: { name: `layers${count}` }, nodes, edges };
}
