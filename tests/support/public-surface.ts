import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from './project';
import { run } from './run';

/** What scripts and other projects can rely on in a built project, each as a list of names. */
export async function publicSurface(project: Project) {
  const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name);
  const presets = JSON.parse(project.read('CMakePresets.json'));
  const prefix = await project.install();
  const installed = readdirSync(prefix, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(prefix, path)).isFile(),
  );
  const libraries = installed.filter((path) => /\.(a|so)$/.test(path)).map((path) => join(prefix, path));
  const symbols =
    libraries.length > 0 ? await run('nm', ['--defined-only', '--extern-only', ...libraries]) : '';
  return {
    targets: matches(await project.build('help'), /^([\w.+-]+): phony$/gm),
    presets: Object.entries(presets).flatMap(([kind, list]) =>
      Array.isArray(list) ? list.filter(({ hidden }) => !hidden).map(({ name }) => `${kind} ${name}`) : [],
    ),
    cache: matches(
      readFileSync(join(project.binary, 'CMakeCache.txt'), 'utf8'),
      /^(\w+):(?!INTERNAL|STATIC)/gm,
    ),
    installed,
    functions: matches(symbols, / T (\w+)$/gm),
  };
}
