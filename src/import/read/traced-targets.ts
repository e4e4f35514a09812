import { KeywordArgs } from '../../languages/cmake/keyword-args';
import type { Call, Properties, Trace } from './trace';

// Reads from the trace what probe.cmake cannot report about imported and fetched targets.

/** probe.cmake cannot see targets imported in another folder, so their properties are read from the calls. */
export function readImportedProperties(
  trace: Trace,
  imported: Map<string, { properties: Properties }>,
): void {
  const set = (name: string, key: string, value: string, append = false): void => {
    const properties = imported.get(name)?.properties;
    if (properties) properties[key] = append && properties[key] ? `${properties[key]};${value}` : value;
  };
  for (const { command, args } of trace.calls) {
    if (command === 'set_target_properties') {
      const split = args.indexOf('PROPERTIES');
      for (const name of args.slice(0, split))
        for (let i = split + 1; i < args.length; i += 2) set(name, args[i]!, args[i + 1] ?? '');
    } else if (command === 'set_property') {
      const parsed = new KeywordArgs(args, 'TARGET APPEND APPEND_STRING PROPERTY');
      const [key = '', ...values] = parsed.all('PROPERTY');
      for (const name of parsed.all('TARGET')) set(name, key, values.join(';'), parsed.has('APPEND'));
    } else if (command.startsWith('target_')) {
      const values = new KeywordArgs(args, 'INTERFACE').all('INTERFACE').join(';');
      set(args[0] ?? '', `INTERFACE_${command.slice('target_'.length).toUpperCase()}`, values, true);
    }
  }
}

/** The build folders of fetched projects. A declaration with no URL or repository counts as the project's own. */
export function fetchedFolders(trace: Trace, declarations: Call[]): [string, Call][] {
  return declarations.flatMap((call) => {
    const parsed = new KeywordArgs(call.args, 'GIT_REPOSITORY URL BINARY_DIR');
    if (!parsed.has('GIT_REPOSITORY') && !parsed.has('URL')) return [];
    const ending = `/${call.args[0]?.toLowerCase()}-build`;
    return [...trace.folders.values()].flatMap(({ BINARY_DIR = '' }): [string, Call][] =>
      BINARY_DIR.endsWith(ending) || BINARY_DIR === parsed.one('BINARY_DIR') ? [[BINARY_DIR, call]] : [],
    );
  });
}
