import { installCmake4, installNpmPackages } from './npm-packages.mjs';
import { runTool } from './run.mjs';
import { MATRIX_PACKAGES, installActionlint, installSystemPackages } from './system-packages.mjs';

installNpmPackages();
installSystemPackages(MATRIX_PACKAGES);
const env = {
  ...process.env,
  TARGETRY_CMAKE4: process.env.TARGETRY_CMAKE4 || installCmake4(),
  TARGETRY_ACTIONLINT: process.env.TARGETRY_ACTIONLINT || installActionlint(),
};
runTool('vitest', ['run', '--project=matrix', ...process.argv.slice(2)], { env });
