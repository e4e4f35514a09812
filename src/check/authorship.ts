import type { Graph } from '../design/graph';
import { authorName } from '../design/graph/names';
import { problem, shown, type Problem } from './problem';

export function* authorship(graph: Graph): Iterable<Problem> {
  const { author } = graph.project;
  const isWellFormed = /^[^<>\p{Cc}]+(<[^<>\s]+@[^<>\s]+> *)?$/u.test(author) && authorName(author) !== '';
  if (author.trim() && !isWellFormed) {
    const message = `The author ${shown(author)} must be a name on one line, with an address in <> after it if wanted.`;
    yield problem('invalid-author', [], message);
  }
}
