import { EVERYWHERE, LINUX, UNIX } from '../../languages/c/guards';
import { includeText } from '../../languages/c/facts';
import { systemPlatforms } from '../../languages/c/system-headers';
import { groupBy } from '../../util/collections';
import { platformNameOf, processorNamedBy } from '../common/conventions';
import type { OwnBuild } from '../build-files';
import type { SourceFile } from './source-files';

function narrow(file: SourceFile, platforms: number, reason: string): boolean {
  if ((file.platforms & platforms) === file.platforms) return false;
  file.platforms &= platforms;
  file.platformReason ??= reason;
  return true;
}

function hasCodeOn({ facts, activity }: SourceFile, platforms: number): boolean {
  return [...facts.definitions, ...facts.mains].some(({ guard }) => activity(guard).may & platforms);
}

/** Finds the platforms that each file is for, from its name and from the system headers that it cannot do without. */
export function assignPlatforms(files: SourceFile[], build: OwnBuild): void {
  const narrowed: SourceFile[] = [];
  for (const file of files)
    for (const include of file.includes) {
      const offered = include.target ? 0 : systemPlatforms(include.name);
      // Code that merely includes unistd.h gets no condition: MinGW has it, and so nearly every file would get one.
      if (offered === 0 || offered === UNIX || include.active.sure !== EVERYWHERE) continue;
      if (narrow(file, offered, `it has ${includeText(include)}`)) narrowed.push(file);
    }
  for (const header of narrowed)
    for (const { from, active } of header.includedBy)
      if (active.sure === EVERYWHERE && narrow(from, header.platforms, `it includes ${header.path}`))
        narrowed.push(from);

  // An assembler or an emulator has a file for each processor too, so the name counts only with such code in the file.
  for (const file of files) {
    const isSpecific = (): boolean =>
      file.includes.some(({ name }) =>
        /^(\w+intrin|arm_\w+|cpuid|altivec|riscv_vector|asm\/hwcap|sys\/auxv)\.h$/.test(name),
      ) || file.facts.uses.some((name) => /^(__)?asm(__)?$/.test(name));
    const processor = file.isSource ? processorNamedBy(file.path) : undefined;
    if (processor && isSpecific()) file.processor = processor;
  }

  const named = files.flatMap((file) => {
    const name = platformNameOf(file.path);
    return name ? [{ file, ...name }] : [];
  });
  for (const family of groupBy(named, (name) => name.family).values()) {
    const hasCounterparts = family.some(({ platforms }) => platforms !== family[0]!.platforms);
    for (const { file, platforms, isSure } of family)
      if (isSure || hasCounterparts) narrow(file, platforms, 'its name says so');
  }

  for (const file of files.filter(({ path }) => build.isNamed(path))) {
    const [listed, reason] = [build.platformsOf(file.path), `${build.originOf(file.path)} says so`];
    narrow(file, listed, reason);
    // A Makefile that has no word on platforms is still right about the one that most are written for.
    if (file.platforms & LINUX || !build.compileOf(file.path)?.isDefault || !hasCodeOn(file, LINUX)) continue;
    file.platforms |= LINUX;
    file.platformReason = reason;
    for (const header of file.included) header.platforms |= LINUX;
  }
}
