import type { ReactNode } from 'react';
import { identifier } from '../../design/graph/names';
import type { Project } from '../../design/schema';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { edit, useDocument } from '../state/document';
import { onDemand } from '../ui/on-demand';
import { Form, type Looks, type Section } from './Form';

const LicenseField = onDemand(() => import('./LicenseField'), 'soon');

const SECTIONS: Section[] = [
  {
    rows: [
      <h2 key="title" className="subject">
        Project
      </h2>,
      'name',
      'language',
      ['cxxStandard', 'cStandard'],
      'version',
      'description',
    ],
  },
  { title: 'Build options', rows: ['options'] },
  { title: 'Flavors', rows: ['flavors'] },
  {
    title: 'Repository extras',
    rows: [
      'clangFormat',
      'editorConfig',
      'githubActions',
      'vcpkg',
      'compilerCache',
      'makefile',
      'tidy',
      'ide',
    ],
  },
  { title: 'Licence and packaging', rows: ['author', 'license', 'cpack', 'pkgConfig'] },
];

export function describeStandard(language: string, standard: number | string): string {
  return standard === 'default' ? 'The compiler’s' : `${language}${standard}`;
}

function describeOption(option: NonNullable<Project['options']>[number]): string {
  return [option.default ? 'on' : 'off', option.description].filter(Boolean).join(' · ');
}

export function ProjectSettings(): ReactNode {
  const project = useDocument(({ design }) => design.project);
  const looks: Looks<typeof PROJECT_FIELDS> = {
    name: {
      help: project.codeName
        ? `Your code still knows it as ${project.codeName}. To change that, see Name in code.`
        : `Names the zip, the package and aliases such as ${project.name}::core.`,
    },
    codeName: { example: project.name },
    language: { segmented: true, describe: (language: string) => language.toUpperCase() },
    cxxStandard: { describe: (standard: number) => describeStandard('C++', standard) },
    cStandard: { describe: (standard: number) => describeStandard('C', standard) },
    description: { prose: true },
    options: { rowSummary: describeOption, example: `${identifier(project.name).toUpperCase()}_WITH_TOOLS` },
    license: { control: <LicenseField value={project.license} /> },
    losses: { hidden: true },
    proposal: { control: null },
    id: { control: null },
    extensions: {
      options: [undefined, true, false],
      describe: (on?: boolean) => (on === undefined ? 'The compiler’s choice' : on ? 'On' : 'Off'),
    },
  };
  return (
    <Form
      fields={PROJECT_FIELDS}
      item={project}
      apply={(patch, gesture) => edit([{ op: 'setProject', patch }], gesture)}
      looks={looks}
      sections={SECTIONS}
    />
  );
}
