import { condaPath, installCondaPackages } from './conda-packages.mjs';
import { installNpmPackages } from './npm-packages.mjs';
import { runTool } from './run.mjs';
import { MATRIX_PACKAGES, browserPackages, installSystemPackages } from './system-packages.mjs';

installNpmPackages();
installCondaPackages();
installSystemPackages({ ...MATRIX_PACKAGES, ...(await browserPackages()) });
const env = { ...process.env, TARGETRY_CMAKE4: condaPath('cmake', 'bin', 'cmake') };
const filters = process.argv.slice(2);
runTool('vitest', ['run', '--project=matrix', ...filters], { env });
// The slowest browser tests run here, to keep `npm test` short. The matrix has built the app.
if (filters.length === 0) runTool('playwright', ['test', '--grep=@matrix']);
