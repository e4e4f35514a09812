import type { Graph } from '../../design/graph';
import { printJson } from '../../design/schema/print-json';
import { usesModules } from '../../design/targets/cxx-modules';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES } from '../../languages/file-types';
import { flavorVariable } from '../cmake/conditions';
import { optional } from '../cmake/syntax';
import { hasTests } from '../project/facts';
import { VCPKG_TOOLCHAIN } from './vcpkg';

interface Preset {
  name: string;
  displayName: string;
  config: 'Debug' | 'Release';
  inherits?: string;
  variables: Record<string, string | boolean>;
  toolchainFile?: string;
  onlyOnWindows?: boolean;
}

export function flavorPreset(config: string, flavor: string): string {
  return `${config}-${flavor}`;
}

function presetList(graph: Graph): Preset[] {
  const flags = (value: string): Record<string, string> =>
    Object.fromEntries(
      languagesOf(graph).map((language) => [`CMAKE_${LANGUAGES[language].cmakeName}_FLAGS`, value]),
    );
  const debugWith = (name: string, displayName: string, variables: Preset['variables']): Preset => ({
    name,
    displayName,
    config: 'Debug',
    inherits: 'debug',
    variables,
  });
  const strict = { CMAKE_COMPILE_WARNING_AS_ERROR: true };
  const plain = (['Debug', 'Release'] as const).map((config): Preset => ({
    name: config.toLowerCase(),
    displayName: config,
    config,
    variables: { CMAKE_BUILD_TYPE: config },
  }));
  return [
    ...plain,
    ...graph.project.flavors.flatMap((flavor) =>
      plain.map(({ name, config }): Preset => ({
        name: flavorPreset(name, flavor),
        displayName: `${config}, ${flavor}`,
        config,
        inherits: name,
        variables: { [flavorVariable(graph)]: flavor },
      })),
    ),
    debugWith('strict', 'Strict warnings, as errors (GCC, Clang)', {
      ...flags('-Wall -Wextra -Wpedantic -Wshadow -Wconversion'),
      ...strict,
    }),
    {
      ...debugWith('strict-msvc', 'Strict warnings, as errors (MSVC)', {
        ...flags('/DWIN32 /D_WINDOWS /W4 /permissive- /EHsc /D_CRT_SECURE_NO_WARNINGS'),
        ...strict,
      }),
      onlyOnWindows: true,
    },
    debugWith('sanitize', 'Address and undefined behaviour sanitizers (GCC, Clang)', {
      ...flags('-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer'),
    }),
    debugWith('coverage', 'Coverage counts for gcov (GCC, Clang)', flags('--coverage')),
    ...(graph.project.vcpkg ? plain : []).map(({ name, config }): Preset => ({
      name: `vcpkg-${name}`,
      displayName: `${config}, with packages from vcpkg`,
      config,
      inherits: name,
      variables: {},
      toolchainFile: `$env{VCPKG_ROOT}/${VCPKG_TOOLCHAIN}`,
    })),
  ];
}

function configurePreset(
  graph: Graph,
  { name, displayName, inherits, variables, toolchainFile, onlyOnWindows }: Preset,
): object {
  const condition = { type: 'equals', lhs: '${hostSystemName}', rhs: 'Windows' };
  return {
    name,
    displayName,
    ...(!inherits && usesModules(graph) && { generator: 'Ninja' }),
    ...(inherits ? { inherits } : { binaryDir: '${sourceDir}/build/${presetName}' }),
    ...(onlyOnWindows && { condition }),
    ...(toolchainFile ? { toolchainFile } : { cacheVariables: variables }),
  };
}

/** A preset names a generator only for modules, which Makefiles and Xcode cannot build. */
export function presets(graph: Graph): string {
  const all = presetList(graph);
  const shipping = all.filter(({ config }) => graph.project.cpack && config === 'Release');
  const follow = ({ name, config }: Preset): object => ({
    name,
    configurePreset: name,
    configuration: config,
  });
  const steps = (preset: Preset): object[] =>
    [
      'configure',
      'build',
      ...optional(hasTests(graph), 'test'),
      ...optional(shipping.includes(preset), 'package'),
    ].map((type) => ({ type, name: preset.name }));
  const file = {
    version: 6,
    configurePresets: all.map((preset) => configurePreset(graph, preset)),
    buildPresets: all.map(follow),
    testPresets: all.map((preset) => ({ ...follow(preset), output: { outputOnFailure: true } })),
    ...(shipping.length > 0 && {
      packagePresets: shipping.map(({ name, config }) => ({
        name,
        configurePreset: name,
        configurations: [config],
      })),
    }),
    workflowPresets: all.map((preset) => ({ name: preset.name, steps: steps(preset) })),
  };
  return printJson(file);
}
