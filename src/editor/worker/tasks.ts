import { checkPlain, isPlain } from '../../check/plain-designs';
import type { Problem } from '../../check/problem';
import { CYCLE_CODES } from '../../check/problem-codes';
import type { Regrouping } from '../../check/regroup';
import type { Situation } from '../../design/conditions/when';
import type { Edit } from '../../design/edits';
import { resolve, type Graph } from '../../design/graph';
import type { Content, Design } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import type { Inheritance } from '../../design/targets/inheritance';
import type { ProjectFile } from '../../generate/project/file';
import type { OpenedProject } from '../../project/reopen/read-project';
import type { Source } from '../browser/file-system';
import type { ArrangeRequest, Arrangement } from '../layout/arrangement';
import type { PictureRequest } from '../pictures/render';
import { contentSize } from '../util/file-size';
import { applyChanges, type DesignChanges } from './design-sync';
import type { InspectRequest, Inspection } from './inspect';
import { presenceIn, type Presence } from './presence';
import type { EdgeLine } from './scan-tasks';
import type { ShownPlan, UpdateRequest } from './update-project';

export interface PreviewFile extends Omit<ProjectFile, 'content'> {
  bytes: number;
  /** A large file has no content here, because copying it to the page on each keystroke would be slow. */
  content?: Content;
}

/** What the analysis should compute besides the problems. */
export interface AnalysisOptions {
  files: boolean;
  inheritanceOf?: string;
  preview?: Situation;
}

type AnalysisRequest = { changes: DesignChanges; options: AnalysisOptions };

export interface Analysis {
  problems: Problem[];
  presence?: Presence;
  files?: PreviewFile[];
  inheritance?: { id: string; found?: Inheritance };
}

interface Download {
  name: string;
  blob: Blob;
}

const PREVIEW_BYTES = 500_000;
let designCopy: Design | undefined;

function preview({ content, ...file }: ProjectFile): PreviewFile {
  const bytes = contentSize(content);
  return { ...file, bytes, content: bytes <= PREVIEW_BYTES ? content : undefined };
}

async function previewFiles(design: Design, graph: Graph): Promise<PreviewFile[]> {
  const { generate, designFile, loadLicenseTexts } = await import('../../generate');
  await loadLicenseTexts(design);
  return [...generate(graph), designFile(design)].map(preview);
}

/** Most rules, and the reader of C and C++, load only for a design that needs them. */
async function problemsOf(design: Design, graph: Graph): Promise<Problem[]> {
  const hasCode = graph.nodes.some((each) => compiles(each) && each.files.size > 0);
  if (hasCode) return (await import('../../check/with-code')).checkWithCode(graph);
  const problems = isPlain(design) ? checkPlain(graph) : (await import('../../check')).check(graph);
  const hasCycle = problems.some(({ code }) => CYCLE_CODES.includes(code));
  return hasCycle ? (await import('../../check/merge-fixes')).withMergeFixes(graph, problems) : problems;
}

/** Everything that runs off the main thread. */
export const TASKS = {
  async analyse({ changes, options }: AnalysisRequest): Promise<Analysis> {
    designCopy = applyChanges(designCopy, changes);
    const graph = resolve(designCopy);
    const node = options.inheritanceOf === undefined ? undefined : graph.byId.get(options.inheritanceOf);
    return {
      problems: await problemsOf(designCopy, graph),
      presence: presenceIn(graph, options.preview),
      files: options.files ? await previewFiles(designCopy, graph) : undefined,
      inheritance: node && {
        id: node.id,
        found: compiles(node)
          ? (await import('../../design/targets/inheritance')).inheritanceOf(graph, node)
          : undefined,
      },
    };
  },

  async inspect(request: InspectRequest): Promise<Inspection> {
    return (await import('./inspect')).inspect(request);
  },

  async zip(design: Design, onProgress: (fraction: number) => void): Promise<Download> {
    const { zipName, zipProject } = await import('../../project/zip-project');
    const bytes = await zipProject(design, onProgress);
    return { name: zipName(design), blob: new Blob([bytes as BlobPart], { type: 'application/zip' }) };
  },

  async picture(request: PictureRequest): Promise<Download> {
    return (await import('../pictures/render')).renderPicture(request);
  },

  async scan(source: Source, onProgress: (fraction: number) => void): Promise<Design> {
    return (await import('./scan-tasks')).scanSource(source, onProgress);
  },

  async regroup({ design, regrouping }: { design: Design; regrouping: Regrouping }): Promise<Edit[]> {
    return (await import('../../check/regroup')).regroup(design, regrouping);
  },

  async edgeLines({ changes, id }: { changes: DesignChanges; id: string }): Promise<EdgeLine[]> {
    designCopy = applyChanges(designCopy, changes);
    return (await import('./scan-tasks')).edgeLines(designCopy, id);
  },

  async read(source: Source): Promise<OpenedProject | 'sources'> {
    return (await import('./read-source')).readSource(source);
  },

  async planUpdate(request: UpdateRequest): Promise<ShownPlan> {
    return (await import('./update-project')).plan(request);
  },

  async applyUpdate(
    handle: FileSystemDirectoryHandle,
    onProgress: (fraction: number) => void,
  ): Promise<void> {
    return (await import('./update-project')).apply(handle, onProgress);
  },

  async zipUpdate(): Promise<Blob> {
    return (await import('./update-project')).zip();
  },

  async arrange(request: ArrangeRequest): Promise<Arrangement> {
    return (await import('../layout/arrange')).arrange(request);
  },

  async impliedPairs(request: ArrangeRequest): Promise<Set<string>> {
    return (await import('../layout/arrange')).impliedPairs(request);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskRequest = { name: TaskName; input: unknown };
export type TaskReply = { progress: number } | { result: unknown } | { failure: string };
