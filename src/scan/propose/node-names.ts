import { whyReserved, whyReservedForProject } from '../../check/reserved-names';
import { identifier } from '../../design/graph/names';
import { basename } from '../../util/paths';
import { stemOf } from '../common/conventions';
import type { Group } from './group-files';

function sanitized(text: string): string {
  const letters = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return letters
    .replace(/[^\w-]+/g, '_')
    .slice(0, 80)
    .replace(/^[_-]+|[_-]+$/g, '');
}

/** A downloaded folder often ends in a branch or a version, which is no part of the name. */
export function projectNameFor(folder: string): string {
  const name =
    sanitized(folder.replace(/\.zip$/i, '').replace(/-(main|master|v?\d+(\.\d+)+)$/, '')) || 'my_project';
  return whyReservedForProject(name) ? `my_${name}` : name;
}

/** Hands out node names that the checks accept, and that differ by more than case and punctuation. */
export class NodeNames {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly project: string;

  constructor(project: string) {
    this.project = project;
  }

  /** Takes the first choice that is free. If none is, it adds a number to the last, as in `util_2`. */
  take(...choices: string[]): string {
    const names = choices
      .map((choice) => sanitized(choice) || 'unnamed')
      .map((name) => (whyReserved(name) ? `${this.project}_${name}` : name));
    const isFree = (name: string): boolean => !this.taken.has(identifier('', name).toLowerCase());
    const last = names.at(-1)!;
    let name = names.find(isFree);
    while (name === undefined || !isFree(name)) {
      this.counts.set(last, (this.counts.get(last) ?? 1) + 1);
      name = `${last}_${this.counts.get(last)}`;
    }
    this.taken.add(identifier('', name).toLowerCase());
    return name;
  }

  /** Names a group's target. `output` is the program's file in the project's own build, if that is known. */
  takeFor({ kind, area, component, main, sources }: Group, output?: string): string {
    const [folder, path] =
      component === '.' ? [this.project, this.project] : [basename(component), component];
    if (kind === 'library') {
      if (area === 'test' || area === 'extra')
        return this.take(`${component === '.' ? area : folder}_support`, `${path}_support`);
      if (sources[0]?.onlyFor)
        return this.take(stemOf(sources[0].path), `${path}_${stemOf(sources[0].path)}`);
      const isGeneric = /^(libs?|code)$/i.test(folder);
      const only = sources.length === 1 && (component === '.' || isGeneric) ? [stemOf(sources[0]!.path)] : [];
      return this.take(isGeneric ? this.project : folder, ...only, path, `${path}_lib`);
    }
    const stem = output
      ? basename(output).replace(/\.(exe|out|bin|elf)$/, '')
      : main
        ? stemOf(main.path)
        : 'main';
    if (!/^(main|tests?)$/i.test(stem))
      return this.take(
        stem,
        ...(component === '.' ? [] : [`${folder}_${stem}`]),
        `${component === '.' ? 'main' : path}_${stem}`,
      );
    const suffix = area === 'test' ? 'tests' : 'app';
    return area === 'test' && !/test/i.test(folder)
      ? this.take(`${folder}_${suffix}`, `${path}_${suffix}`)
      : this.take(folder, path, `${path}_${suffix}`);
  }
}
