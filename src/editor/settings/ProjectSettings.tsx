import type { ReactNode } from 'react';
import { PROJECT_FIELDS } from '../../design/fields';
import { edit, useDocument } from '../state/document';
import { Form, type Looks, type Section } from './Form';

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
      'cpack',
    ],
  },
];

export function ProjectSettings(): ReactNode {
  const project = useDocument(({ design }) => design.project);
  const looks: Looks<typeof PROJECT_FIELDS> = {
    name: { help: `Names the zip, the package and aliases such as ${project.name}::core.` },
    language: { segmented: true, describe: (language: string) => language.toUpperCase() },
    cxxStandard: { describe: (year: number) => `C++${year}` },
    cStandard: { describe: (year: number) => `C${year}` },
    description: { prose: true },
    options: { control: null },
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
