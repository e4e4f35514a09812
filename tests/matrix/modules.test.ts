import { modulesSuite } from '../suites/cxx-modules';
import { embeddingSuite } from '../suites/embedding';
import { examplesSuite } from '../suites/examples';
import { NEW_CLANG, NEW_GCC } from '../support/toolchain';

for (const toolchain of [NEW_GCC, NEW_CLANG]) {
  modulesSuite(toolchain);
  examplesSuite(toolchain, ['modules']);
}
// Only these compilers have #embed.
embeddingSuite(NEW_GCC, ['incbin', 'embed']);
