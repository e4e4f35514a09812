import { missingHeaders } from '../../check/generated-includes';
import { brokenIncludes } from '../../check/include-edges';
import { conditionalIncludes } from '../../check/unsure-includes';
import { linkFaults } from '../../check/with-code';
import { CodeUses } from '../../design/code/code-uses';
import { isReadable, readContent } from '../../design/code/project-code';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import type { ProjectFile } from '../../generate/project/file';
import type { CodeFacts } from '../../languages/c/facts';
import type { UserCode } from '../user-code/code';
import type { Finding } from './finding';

/** Reports the headers, functions and macros that the user's code needs and the design does not provide. */
export function includeFindings({
  design,
  files,
  code,
}: {
  design: Design;
  files: Map<string, ProjectFile>;
  code: UserCode[];
}): Finding[] {
  if (code.length === 0) return [];
  const own = new Map(code.map(({ path, text }) => [path, text]));
  const facts = new Map<string, CodeFacts>();
  for (const { path, role, content } of files.values()) {
    const isScanned = isReadable(path) && (role !== 'build' || !/^\.?cmake\//i.test(path));
    const read = isScanned ? readContent(own.get(path) ?? content) : undefined;
    if (read) facts.set(path, read);
  }
  const graph = resolve(design);
  const uses = new CodeUses(graph, facts);
  return [
    ...missingHeaders(graph, uses),
    ...brokenIncludes(graph, uses),
    ...conditionalIncludes(graph, uses),
    ...linkFaults(graph, uses, facts),
  ].flatMap(({ code, message, nodes, path, fixes: [fix] }) => {
    if (!path || !own.has(path)) return [];
    const isInclude = /header|include/.test(code);
    const advice = fix
      ? ` ${fix.label} in the design, or ${isInclude ? 'remove the include' : 'change the code'}.`
      : isInclude
        ? ' Change the include.'
        : '';
    // A finding is printed after its path and line, so they are removed from the start of the message.
    const line = message.startsWith(`${path}:`) ? parseInt(message.slice(path.length + 1)) : undefined;
    return {
      // It is only a warning, because hand edits to the CMake may provide what the design lacks.
      severity: 'warning' as const,
      code,
      message: `${message.replace(line ? `${path}:${line} ` : `${path} uses `, line ? 'It ' : 'It uses ')}${advice}`,
      nodes,
      path,
      line,
    };
  });
}
