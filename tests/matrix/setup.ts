import build from '../cli/build';
import { keepWineRunning } from '../support/wine';

/** One build and one Wine serve all the matrix's files. */
export default function setUp() {
  build();
  return keepWineRunning();
}
