import type { ReactNode } from 'react';
import type { Framework, Language, LibraryType, NodeOf, Project } from '../../design/schema';
import { languageOf } from '../../design/schema/defaults';
import { KIND_FIELDS, PROJECT_FIELDS } from '../../design/schema/fields';
import { VARIANT_LABELS, variantOf, type CompilingKind } from '../../design/schema/kinds';
import { LANGUAGES } from '../../languages/file-types';
import { VARIANT_LOOKS } from '../ui/variants';
import { anySet, bindNode } from './bind';
import { SwitchField } from './fields';
import { FieldControl, type Look, type Looks, type Section } from './Form';
import { describeStandard } from './ProjectSettings';

const FRAMEWORK_LABELS: Record<Framework, string> = {
  none: 'None',
  googletest: 'GoogleTest',
  catch2: 'Catch2',
  doctest: 'doctest',
};

export const CODE_ROWS = ['type', 'framework', 'sources', 'headers', 'args'];

export const CODE_FOLDS: Section[] = [
  { title: 'Defines and options', rows: ['defines', 'includeDirs', 'options', 'linkOptions'] },
  { title: 'Runs and scripts', rows: ['runs', 'command'] },
  {
    title: 'Build and install',
    rows: [
      'language',
      ['cxxStandard', 'cStandard'],
      'outputName',
      'alias',
      'exports',
      'gui',
      'glob',
      'globModules',
      'otherLanguages',
      'precompile',
      'install',
      'installListedOnly',
      'analyze',
    ],
  },
  { title: 'Profile-guided optimisation', rows: ['pgo'] },
];

const INHERITED = 'The project’s';

export const OWN_LANGUAGE: Look = {
  fallback: undefined,
  options: [undefined, ...PROJECT_FIELDS.language.type.of],
  describe: (language?: Language) => language?.toUpperCase() ?? INHERITED,
};

function ownStandard(language: string, standards: readonly (number | string)[]): Look {
  return {
    fallback: undefined,
    options: [undefined, ...standards],
    describe: (standard?: number | string) => (standard ? describeStandard(language, standard) : INHERITED),
  };
}

function ProfileFields({ node }: { node: NodeOf<'executable'> }): ReactNode {
  const { onChange } = bindNode(node)('pgo');
  return (
    <>
      <SwitchField
        label="Optimise with a profile"
        help={`The target ${node.name}_pgo runs the program, then rebuilds it from what it saw.`}
        value={node.pgo !== undefined}
        onChange={(on) => onChange(on ? {} : undefined)}
      />
      {node.pgo && (
        <FieldControl
          name="args"
          fields={KIND_FIELDS.executable.pgo.type.fields}
          item={node.pgo}
          apply={onChange}
        />
      )}
    </>
  );
}

type Kinds = typeof KIND_FIELDS;

export function codeLooks(
  node: NodeOf<CompilingKind>,
  project: Project,
): Looks<Kinds['executable'] & Kinds['library'] & Kinds['test']> {
  const { source, header } = LANGUAGES[languageOf(node, project)].starterExtensions;
  const headerOnly = variantOf(node) === 'interface';
  // On a header-only library every scope is `interface`, so there is none to choose.
  const details = headerOnly ? 'when' : 'scope and when';
  const isScript = node.kind === 'test' && anySet(node.command);
  const hasFramework = node.kind === 'test' && (node.framework ?? 'none') !== 'none';
  return {
    type: {
      help: VARIANT_LOOKS[variantOf(node)].summary,
      describe: (type: LibraryType) => VARIANT_LABELS[type],
    },
    framework: {
      hidden: isScript,
      ...(!hasFramework && { help: 'The test passes when the program returns 0.' }),
      describe: (framework: Framework) => FRAMEWORK_LABELS[framework],
    },
    sources: { hidden: headerOnly || isScript, example: `src/more.${source}`, details },
    headers: { example: `include/${project.name}/more.${header}`, details: 'when' },
    defines: { details },
    includeDirs: { details },
    options: { details },
    linkOptions: { details },
    language: OWN_LANGUAGE,
    cxxStandard: ownStandard('C++', PROJECT_FIELDS.cxxStandard.type.of),
    cStandard: ownStandard('C', PROJECT_FIELDS.cStandard.type.of),
    alias: {
      help: `Other projects link it as ${project.name}::${('alias' in node && node.alias) || node.name}.`,
    },
    exports: {
      hidden: variantOf(node) !== 'shared' && variantOf(node) !== 'auto',
      describe: (which: string) => (which === 'all' ? 'All' : 'Those marked with the export macro'),
    },
    precompile: { hidden: headerOnly },
    runs: { rowSummary: (run: { args?: string[] }) => run.args?.join(' ') ?? '' },
    pgo: { control: node.kind === 'executable' && <ProfileFields node={node} /> },
  };
}
