import { includeText } from '../../languages/c/facts';
import { ALL_PLATFORMS, LINUX, UNIX } from '../../languages/c/guards';
import { systemPlatforms } from '../../languages/c/system-headers';
import { groupBy } from '../../util/collections';
import type { OwnBuild } from '../build-files';
import { platformNameOf, processorNamedBy } from '../common/conventions';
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

/**
 * Sets the platforms that each file is for, from the system headers that it always includes, its name and the
 * project's own build.
 */
export function assignPlatforms(files: SourceFile[], build: OwnBuild): void {
  const narrowed: SourceFile[] = [];
  for (const file of files)
    for (const include of file.includes) {
      const offered = include.resolved ? 0 : systemPlatforms(include.name);
      // A Unix header such as unistd.h sets no condition. MinGW has it too, and nearly every file would get one.
      if (offered === 0 || offered === UNIX || include.active.sure !== ALL_PLATFORMS) continue;
      if (narrow(file, offered, `it has ${includeText(include)}`)) narrowed.push(file);
    }
  for (const header of narrowed)
    for (const { from, active } of header.includedBy)
      if (active.sure === ALL_PLATFORMS && narrow(from, header.platforms, `it includes ${header.path}`))
        narrowed.push(from);

  // A name such as x86.c counts only if the file uses intrinsics or inline assembly. An assembler or an emulator has
  // such files too, and builds them on every processor.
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
    // If the default build compiles the file on Linux, that overrules the guesses above.
    if (file.platforms & LINUX || !build.compileOf(file.path)?.isDefault || !hasCodeOn(file, LINUX)) continue;
    file.platforms |= LINUX;
    file.platformReason = reason;
    for (const header of file.included) header.platforms |= LINUX;
  }
}
