import type { FileEdge, NodeOf } from '../../../design/schema';
import { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { splitList } from '../../../languages/cmake/values';
import { groupBy, unique } from '../../../util/collections';
import { basename, dirname, isAbsolute } from '../../../util/paths';
import type { Scoped } from '../../read/condition-masks';
import type { CMakeProject } from '../../read/configured-project';
import type { Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';
import { declareFetched, declareImported, keepSearchSettings } from './outside-targets';

type Fields = Omit<NodeOf<'package'>, 'kind' | 'name' | 'id'>;

/** The package that provides a linked target or library file. */
interface Origin {
  name: string;
  fields: Fields;
  /** The CMake target to link, for packages that list their targets. */
  target?: string;
  /** The other modules that the same pkg_check_modules() call names. */
  others?: Origin[];
  note?: [heading: string, ...details: string[]];
}

interface Use {
  from: string;
  link: Scoped;
  origin: Origin;
}

/** Many packages list these, so they say nothing about which package a target uses. */
const BASE_LIBRARY = /^(-l|.*\/lib)?(m|dl|rt|-?pthread)(\.so|\.a)?$/;

const FIND_KEYWORDS = `EXACT QUIET MODULE CONFIG NO_MODULE REQUIRED OPTIONAL COMPONENTS OPTIONAL_COMPONENTS GLOBAL NAMES
  CONFIGS HINTS PATHS PATH_SUFFIXES REGISTRY_VIEW NO_POLICY_SCOPE BYPASS_PROVIDER NO_DEFAULT_PATH NO_PACKAGE_ROOT_PATH
  NO_CMAKE_PATH NO_CMAKE_ENVIRONMENT_PATH NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_PACKAGE_REGISTRY NO_CMAKE_BUILDS_PATH
  NO_CMAKE_SYSTEM_PATH NO_CMAKE_INSTALL_PREFIX NO_CMAKE_SYSTEM_PACKAGE_REGISTRY CMAKE_FIND_ROOT_PATH_BOTH
  ONLY_CMAKE_FIND_ROOT_PATH NO_CMAKE_FIND_ROOT_PATH`;

function findFields(args: string[]): Fields {
  const parsed = new KeywordArgs(args, FIND_KEYWORDS);
  const [name, ...rest] = parsed.all('');
  const version = /^\d/.test(rest[0] ?? '') ? rest.shift() : undefined;
  return { package: name, version, components: [...rest, ...parsed.all('REQUIRED', 'COMPONENTS')] };
}

/** The options of a fetched project that the importing one sets. */
function fetchOptions(project: CMakeProject, declaration: Call): Record<string, string> {
  const declared = project.calls('option').filter(({ folder }) => project.fetchIn(folder) === declaration);
  const names = new Set(declared.map(({ args }) => args[0]));
  const set = project.ownCalls('set').filter(({ args }) => names.has(args[0]));
  return Object.fromEntries(set.map(({ args: [name = '', value = ''] }) => [name, value]));
}

function fetchFields(project: CMakeProject, call: Call): Fields {
  const [name = ''] = call.args;
  const parsed = new KeywordArgs(
    call.args,
    'GIT_REPOSITORY GIT_TAG URL URL_HASH SOURCE_SUBDIR FIND_PACKAGE_ARGS',
  );
  const search = parsed.all('FIND_PACKAGE_ARGS');
  return {
    ...findFields([name, ...search]),
    package: new KeywordArgs(search, FIND_KEYWORDS).one('NAMES') ?? name,
    source: 'fetch',
    subdir: parsed.one('SOURCE_SUBDIR'),
    options: fetchOptions(project, call),
    git: parsed.one('GIT_REPOSITORY'),
    tag: parsed.has('GIT_REPOSITORY') ? (parsed.one('GIT_TAG') ?? 'master') : undefined,
    url: parsed.one('URL'),
    sha256: /^SHA256=(.*)/i.exec(parsed.one('URL_HASH') ?? '')?.[1],
  };
}

/** Traces each linked outside target or library file to the search or download that provided it. */
export class Packages {
  private readonly draft: ImportDraft;
  private readonly files = new Map<string, { search: Call; target?: string }>();
  /** The libraries and folders that pkg-config gave, each with its search. */
  private readonly pkgConfigValues = new Map<string, Call>();
  private readonly uses: Use[] = [];

  constructor(draft: ImportDraft) {
    const { project } = draft;
    this.draft = draft;
    for (const { args, search } of project.calls('set')) {
      for (const path of args.filter(isAbsolute))
        if (search && !this.files.has(path)) this.files.set(path, { search });
    }
    for (const search of project.ownCalls('pkg_check_modules', 'pkg_search_module')) {
      const lists = ['LIBRARIES', 'LINK_LIBRARIES', 'LDFLAGS', 'INCLUDE_DIRS', 'LIBRARY_DIRS'];
      const values = lists.flatMap((list) =>
        splitList(project.cache.get(`${search.args[0]}_${list}`)?.value),
      );
      for (const value of values.filter(
        (each) => !BASE_LIBRARY.test(each) && !this.pkgConfigValues.has(each),
      ))
        this.pkgConfigValues.set(value, search);
    }
    for (const [target, { call, properties }] of project.imported) {
      for (const [key, path = ''] of Object.entries(properties))
        if (call.search && key.startsWith('IMPORTED_LOCATION'))
          this.files.set(path, { search: call.search, target });
    }
  }

  isFromPkgConfig(value: string): boolean {
    return this.pkgConfigValues.has(value);
  }

  /**
   * Records a link to something outside the project. Returns false if no known package provides it. An include folder
   * is matched only against the results of pkg-config.
   */
  link(from: string, link: Scoped, isFolder = false): boolean {
    const search = this.pkgConfigValues.get(link.value);
    const origin = search ? this.searchOrigin(search) : isFolder ? undefined : this.originOf(link.value);
    for (const each of origin ? [origin, ...(origin.others ?? [])] : [])
      this.uses.push({ from, link, origin: each });
    return origin !== undefined;
  }

  private originOf(value: string): Origin | undefined {
    const { draft } = this;
    const { project } = draft;
    const { targets, imported } = project;
    const fetch = targets.get(value)?.fetch;
    if (fetch && declareFetched(draft, fetch)) return undefined;
    if (fetch)
      return {
        name: fetch.args[0]!,
        fields: fetchFields(project, fetch),
        target: project.aliasOf(value),
      };
    const call = imported.get(value)?.call;
    // One package's config file may find another, such as Threads. If the project also searches for that one, its own
    // call is used.
    const own = project.ownCalls('find_package').find(({ args }) => value.startsWith(`${args[0]}::`));
    if (call)
      return call.search
        ? this.searchOrigin((call.search.command === 'find_package' && own) || call.search, value)
        : this.importedOrigin(value);
    const file = this.files.get(value);
    if (file?.target) return this.searchOrigin(file.search, file.target);
    if (!/^[\w.+-]+::/.test(value)) return this.systemOrigin(value, file?.search);
    const name = value.split('::')[0]!;
    const note: Origin['note'] = ['Not searched for on this machine, so the name of the package is a guess'];
    return { name, fields: { package: name }, target: value, note };
  }

  /** A library that the linker finds by name. Its node is named after the search that found it, if there was one. */
  private systemOrigin(value: string, search: Call | undefined): Origin | undefined {
    const { draft } = this;
    const { project } = draft;
    const isFile = project.isOutside(value);
    if (isFile && !project.isSystemFolder(dirname(value)) && draft.portable.hasKnownPath(value))
      return undefined;
    const typed = isFile
      ? basename(value).replace(/^lib(.+)\.(so[.\d]*|a|dylib|tbd|dll\.a)$/, '$1')
      : value.replace(/^-framework +(\w+)$/, '$1.framework').replace(/^-l/, '');
    const library = typed.replace(/\.lib$/i, '');
    if (!/^\w[\w.+-]*$/.test(library) || /\.(a|so|o|obj)$/.test(library)) return undefined;
    const name = search?.args[0] ?? `lib${library.replace(/^lib/, '')}`;
    if (isFile && !project.isSystemFolder(dirname(value)) && !library.endsWith('.framework'))
      draft.noteLoss(
        undefined,
        'Libraries now linked by name, from folders that the linker does not search',
        value,
      );
    return { name, fields: { source: 'system', libraries: [library] } };
  }

  private searchOrigin({ command, args }: Call, target?: string): Origin {
    const { project } = this.draft;
    const [name = '', ...rest] = args;
    if (command === 'find_package') {
      const fetch = project.calls('fetchcontent_declare').find((call) => call.args[0] === name);
      const fields = fetch && fetchFields(project, fetch);
      return { name, fields: fields?.git || fields?.url ? fields : findFields(args), target };
    }
    const [first, ...others] = rest
      .filter((word) => !/^[A-Z_]+$/.test(word))
      .map((module): Origin => {
        const [, wanted = module, version] = /^([^<>=\s]+)\s*(?:>?=\s*(.+))?/.exec(module) ?? [];
        return { name: wanted, fields: { source: 'pkg-config', package: wanted, version } };
      });
    if (command !== 'pkg_search_module') return { name, fields: {}, ...first, others };
    const found = project.cache.get(`${name}_MODULE_NAME`)?.value;
    return others.find((other) => other.name === found) ?? { name, fields: {}, ...first };
  }

  /**
   * An IMPORTED target of the project's own becomes a prebuilt package if that can hold all its properties, and lines
   * otherwise.
   */
  private importedOrigin(target: string): Origin | undefined {
    const { draft } = this;
    const { project } = draft;
    const { mapper } = project;
    const settings = project.imported.get(target)?.properties ?? {};
    const name = target.split('::').at(-1)!;
    const inProject = (path?: string): string | undefined => path && mapper.inProject(path);
    const binary = (config: string): Fields['debug'] => {
      const library = inProject(settings[`IMPORTED_LOCATION${config}`]);
      return library
        ? { library, importLibrary: inProject(settings[`IMPORTED_IMPLIB${config}`]) }
        : undefined;
    };
    const [debug, release] = [binary('_DEBUG'), binary('_RELEASE') ?? binary('')];
    const includeDirs = splitList(settings.INTERFACE_INCLUDE_DIRECTORIES).flatMap(
      (dir) => inProject(dir) ?? [],
    );
    const fitsPackage = ([key, value]: [string, string | undefined]): boolean =>
      !value ||
      key === 'IMPORTED_CONFIGURATIONS' ||
      (/^(IMPORTED_(LOCATION|IMPLIB)|INTERFACE_INCLUDE_DIRECTORIES)/.test(key) &&
        splitList(value).every(inProject));
    if (
      project.isGenerated ||
      (Object.entries(settings).every(fitsPackage) && (debug || release || includeDirs.length > 0))
    )
      return { name, fields: { source: 'prebuilt', dir: '.', includeDirs, debug, release } };
    declareImported(draft, target);
    return undefined;
  }

  /**
   * Adds the package nodes and their edges. An edge links all of a node's targets, so if one program links Qt::Core and
   * another also links Qt::Gui, Qt gets two nodes.
   */
  addNodes(): void {
    const { draft } = this;
    const { project, builder } = draft;
    const edgeOf = ({ from, link }: Use): Omit<FileEdge, 'to'> => ({
      from,
      scope: link.scope,
      when: link.when,
    });
    const keyOf = (use: Use): string => JSON.stringify(edgeOf(use));
    for (const [name, uses] of groupBy(this.uses, ({ origin }) => origin.name)) {
      const byTarget = groupBy(uses, ({ origin }) => origin.target).values();
      const sets = [...groupBy(byTarget, (alike) => unique(alike.map(keyOf)).sort().join()).values()];
      for (const set of sets) {
        const origins = set.flat().map(({ origin }) => origin);
        const targets = unique(origins.flatMap(({ target }) => target ?? []));
        const { fields } = origins[0]!;
        const wanted = sets.length > 1 && targets[0] ? targets[0] : name;
        const components = unique(origins.flatMap((origin) => origin.fields.components ?? []));
        const listed = fields.source === undefined || fields.source === 'fetch';
        const libraries = unique(origins.flatMap((origin) => origin.fields.libraries ?? []));
        const node = builder.addWithFreeName(wanted, {
          kind: 'package',
          ...fields,
          libraries,
          ...(listed && { components, targets }),
        });
        for (const { note } of origins) if (note) draft.note(node, ...note);
        for (const [use] of groupBy(set.flat(), keyOf).values())
          builder.connect({ ...edgeOf(use!), to: node.name });
      }
    }
    const used = new Set(this.uses.map(({ origin }) => origin.name));
    keepSearchSettings(draft, used);
    for (const call of project.calls('find_package', 'pkg_check_modules', 'pkg_search_module')) {
      const { name } = this.searchOrigin(call);
      // FetchContent may call find_package itself, and that call is not the project's.
      if (call.file.endsWith('/FetchContent.cmake')) continue;
      if (call.search || used.has(name) || project.isFetched(call.folder)) continue;
      draft.note(undefined, 'Packages that are searched for and not linked', name);
    }
    for (const { args } of project.ownCalls('fetchcontent_declare'))
      if (!used.has(args[0]!) && !draft.lines.textOf(undefined).includes(`MakeAvailable(${args[0]})`))
        draft.note(undefined, 'Fetched projects that are not linked', args[0]!);
    const linked = new Set(this.uses.map(({ link }) => link.value));
    for (const { name, fetch } of project.targets.values()) {
      if (fetch && used.has(fetch.args[0]!) && !linked.has(name))
        draft.note(undefined, `Targets of the fetched ${fetch.args[0]} that are not linked`, name);
    }
  }
}
