import type { Items } from '../../read/condition-masks';
import type { CMakeProject, Target } from '../../read/configured-project';
import { CMakeLines } from './cmake-lines';
import { DesignBuilder } from './design-builder';
import { ImportNotes } from './import-notes';
import { PortableText } from './portable-text';

/** The design that is being made from a project: its nodes and edges, its CMake lines, and the notes for the user. */
export class ImportDraft {
  readonly project: CMakeProject;
  readonly builder: DesignBuilder;
  readonly lines: CMakeLines;
  readonly portable: PortableText;
  readonly notes = new ImportNotes();

  constructor(project: CMakeProject) {
    this.project = project;
    this.builder = new DesignBuilder(project.own.flatMap(({ name }) => [name, project.nameOf(name)]));
    this.lines = new CMakeLines(project.language(), (variable) => project.guards.searches.has(variable));
    this.portable = new PortableText(project, this.lines);
  }

  /** Tells the user what was left out or changed in a target. With no target, the note is about the project. */
  note(target: Pick<Target, 'name'> | undefined, heading: string, ...details: string[]): void {
    this.notes.add(target?.name, heading, ...details.map((detail) => this.project.mapper.forDisplay(detail)));
  }

  /** Adds a note about something that changes what is compiled. The canvas shows it as a warning. */
  noteLoss(target: Pick<Target, 'name'> | undefined, heading: string, ...details: string[]): void {
    this.note(target, heading, ...details);
    this.notes.markAsLoss(target?.name, heading);
  }

  /** Evaluates a list, and notes each item that is lost because only CMake can evaluate it. */
  items(target: Target, list: string | undefined, linking = true): Items {
    return this.project.items(
      target,
      list,
      (text) => this.noteLoss(target, 'Expressions left out', text),
      linking,
    );
  }
}
