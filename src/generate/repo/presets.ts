import type { Graph } from '../../design/graph';
import { LANGUAGES } from '../../design/languages';
import { printJson } from '../../design/print-json';
import { languagesOf } from '../../design/sources';
import { flavorVariable } from '../cmake/conditions';
import { optional } from '../cmake/syntax';
import { hasTests } from '../project-facts';

interface Preset {
  name: string;
  displayName: string;
  config: 'Debug' | 'Release';
  inherits?: string;
  variables: Record<string, string | boolean>;
  /** True limits the preset to Windows and false to other systems, when its flags suit only some compilers. */
  windows?: boolean;
}

export function flavorPreset(config: string, flavor: string): string {
  return `${config}-${flavor}`;
}

function presetList(graph: Graph): Preset[] {
  const flags = (value: string): Record<string, string> =>
    Object.fromEntries(
      languagesOf(graph).map((language) => [`CMAKE_${LANGUAGES[language].cmakeName}_FLAGS`, value]),
    );
  const debugWith = (
    name: string,
    displayName: string,
    windows: boolean,
    variables: Preset['variables'],
  ): Preset => ({
    name,
    displayName,
    config: 'Debug',
    inherits: 'debug',
    variables,
    windows,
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
    debugWith('strict', 'Strict warnings, as errors', false, {
      ...flags('-Wall -Wextra -Wpedantic -Wshadow -Wconversion'),
      ...strict,
    }),
    debugWith('strict-msvc', 'Strict warnings, as errors (MSVC)', true, {
      ...flags('/W4 /permissive- /EHsc /D_CRT_SECURE_NO_WARNINGS'),
      ...strict,
    }),
    debugWith('sanitize', 'Address and undefined behaviour sanitizers', false, {
      ...flags('-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer'),
    }),
    debugWith('coverage', 'Coverage counts for gcov', false, flags('--coverage')),
  ];
}

function configurePreset({ name, displayName, inherits, variables, windows }: Preset): object {
  const condition = { type: windows ? 'equals' : 'notEquals', lhs: '${hostSystemName}', rhs: 'Windows' };
  return {
    name,
    displayName,
    ...(inherits ? { inherits } : { binaryDir: '${sourceDir}/build/${presetName}' }),
    ...(windows === undefined ? {} : { condition }),
    cacheVariables: variables,
  };
}

/** No preset names a generator, so each needs only CMake and a compiler. */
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
    configurePresets: all.map(configurePreset),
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
