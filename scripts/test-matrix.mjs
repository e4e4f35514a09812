import { condaPath, installCondaPackages } from './conda-packages.mjs';
import { installNpmPackages } from './npm-packages.mjs';
import { runTool } from './run.mjs';
import { MATRIX_PACKAGES, installSystemPackages } from './system-packages.mjs';

installNpmPackages();
installCondaPackages();
installSystemPackages(MATRIX_PACKAGES);
const env = { ...process.env, TARGETRY_CMAKE4: condaPath('cmake', 'bin', 'cmake') };
runTool('vitest', ['run', '--project=matrix', ...process.argv.slice(2)], { env });
