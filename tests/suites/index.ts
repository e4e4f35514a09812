import type { Toolchain } from '../support/toolchain';
import { globAndMakefileSuite } from './glob-and-makefile';
import { conditionsSuite } from './conditions';
import { embeddingSuite } from './embedding';
import { existingCodeSuite } from './existing-code';
import { generatorsSuite } from './generators';
import { objectLibrariesSuite } from './object-libraries';
import { optionsSuite } from './options';
import { inputsSuite } from './inputs';
import { pgoSuite } from './pgo';
import { pluginsSuite } from './plugins';
import { resourcesSuite } from './resources';
import { sourceFlagsSuite } from './source-flags';
import { tidySuite } from './tidy';

/** The behaviour that depends on the build tool. */
export function featureSuites(toolchain: Toolchain) {
  resourcesSuite(toolchain);
  embeddingSuite(toolchain, toolchain.compiler === 'gcc' ? ['incbin', 'numbers'] : ['incbin']);
  objectLibrariesSuite(toolchain);
  generatorsSuite(toolchain);
  pluginsSuite(toolchain);
  conditionsSuite(toolchain);
  existingCodeSuite(toolchain);
  inputsSuite(toolchain);
  optionsSuite(toolchain);
  sourceFlagsSuite(toolchain);
  globAndMakefileSuite(toolchain);
  if (toolchain.compiler === 'mingw') return;
  pgoSuite(toolchain);
  tidySuite(toolchain);
}
