import type { ReactNode } from 'react';
import { PROJECT_DEFAULTS } from '../../design/defaults';
import { CXX_STANDARDS, C_STANDARDS, LANGUAGES, type Project } from '../../design/schema';
import { tidyByDefault } from '../../design/clang-tidy';
import { edit, useDocument } from '../state/document';
import { anySet, binder } from './bind';
import { Fold, SegmentedField, SelectField, SwitchField, TextField } from './fields';
import { TextsField } from './ListField';

type Switch = {
  [Key in keyof Project]-?: NonNullable<Project[Key]> extends boolean ? Key : never;
}[keyof Project];

const SWITCHES: Record<Switch, [label: string, help: string]> = {
  clangFormat: ['.clang-format', 'A code style that clang-format and most editors follow.'],
  editorConfig: ['.editorconfig', 'Indentation and line endings for every editor.'],
  githubActions: ['GitHub Actions', 'A workflow that builds and tests on Linux, Windows and macOS.'],
  vcpkg: ['vcpkg.json', 'Lists the packages’ ports, for vcpkg to install.'],
  compilerCache: ['Compiler cache', 'Uses ccache or sccache where one is installed.'],
  makefile: ['Root Makefile', 'Forwards make, make test and make TARGET to the build folder.'],
  tidy: [
    'clang-tidy target',
    'Analyses the files that changed. On by default from three targets, or once one opts out.',
  ],
};

export function ProjectSettings(): ReactNode {
  const project = useDocument(({ design }) => design.project);
  const tidiesByDefault = useDocument(({ design }) => tidyByDefault(design));
  const bind = binder(project, (patch, gesture) => edit([{ op: 'setProject', patch }], gesture));
  const switches = Object.keys(SWITCHES) as Switch[];
  return (
    <>
      <div className="fields">
        <h2 className="subject">Project</h2>
        <TextField
          label="Project name"
          help={`Names the zip, the package and aliases such as ${project.name}::core.`}
          value={project.name}
          onChange={(name = '', gesture) => bind('name').onChange(name, gesture)}
        />
        <SegmentedField
          label="Language"
          help="For every target that does not choose its own."
          options={LANGUAGES}
          describe={(language) => language.toUpperCase()}
          {...bind('language', PROJECT_DEFAULTS.language)}
        />
        <div className="field-pair">
          <SelectField
            label="C++ standard"
            help="For C++ files."
            options={CXX_STANDARDS}
            describe={(year) => `C++${year}`}
            {...bind('cxxStandard', PROJECT_DEFAULTS.cxxStandard)}
          />
          <SelectField
            label="C standard"
            help="For C files."
            options={C_STANDARDS}
            describe={(year) => `C${year}`}
            {...bind('cStandard', PROJECT_DEFAULTS.cStandard)}
          />
        </div>
        <TextField
          label="Version"
          help="Of the package and its shared libraries."
          placeholder={PROJECT_DEFAULTS.version}
          {...bind('version')}
        />
        <TextField
          label="Description"
          help="One sentence for the README and the package."
          prose
          {...bind('description')}
        />
      </div>
      <Fold title="Flavors" inUse={anySet(project.flavors)}>
        <TextsField
          label="Flavors"
          help="Variants of the build for conditions to test. The first is the default."
          example="dev"
          {...bind('flavors')}
        />
      </Fold>
      <Fold title="Repository extras" inUse={switches.some((key) => project[key] !== undefined)}>
        {switches.map((key) => (
          <SwitchField
            key={key}
            label={SWITCHES[key][0]}
            help={SWITCHES[key][1]}
            {...bind(key, key === 'tidy' && tidiesByDefault)}
          />
        ))}
      </Fold>
    </>
  );
}
