import { decodeSource } from '../../languages/c/decode-source';
import type { CodeFacts } from '../../languages/c/facts';
import { readCode } from '../../languages/c/read-code';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { contentBytes } from '../../util/content';
import { joinPath } from '../../util/paths';
import type { Graph } from '../graph';
import { perGraph } from '../graph/per-graph';
import type { Content } from '../schema';

/** The facts of each C and C++ file that we could read, by its path from the project's root. */
export type ProjectCode = ReadonlyMap<string, CodeFacts>;

/** Whether the reader of C and C++ understands a file of this name. */
export function isReadable(path: string): boolean {
  const language = sourceLanguage(path);
  return language === 'c' || language === 'c++' || isHeader(path);
}

/** Reads a C or C++ file. Returns undefined for binary data. */
export function readContent(content: Content | Uint8Array): CodeFacts | undefined {
  const text =
    typeof content === 'string'
      ? content
      : decodeSource('base64' in content ? contentBytes(content) : content);
  return text === undefined ? undefined : readCode(text);
}

/**
 * A cache by a node's `files` object. An edit reuses that object if it leaves the files alone, so typing does not
 * reread them.
 */
const alreadyRead = new WeakMap<object, [path: string, facts: CodeFacts][]>();

export const attachedCode = perGraph((graph: Graph): ProjectCode => {
  const code = new Map<string, CodeFacts>();
  for (const { dir, kind, written } of graph.nodes) {
    const { files } = written;
    if (!files || kind === 'resources') continue;
    if (!alreadyRead.has(files))
      alreadyRead.set(
        files,
        Object.entries(files).flatMap(([path, content]): [string, CodeFacts][] => {
          const facts = isReadable(path) && readContent(content);
          return facts ? [[path, facts]] : [];
        }),
      );
    for (const [path, facts] of alreadyRead.get(files)!) code.set(joinPath(dir, path), facts);
  }
  return code;
});
