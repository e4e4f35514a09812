import { flat, textOf, texts, type Kwargs, type Value } from '../../languages/meson/values';
import { omit, type ScriptContext } from '../../languages/script/context';
import { splitAtSpaces } from '../../util/words';
import { INSTALL_FOLDERS } from './configuration';

const BUILT_IN = { buildtype: 'plain', default_library: 'static', auto_features: 'auto', b_sanitize: 'none' };
const DEFAULT_OF_TYPE = new Map<Value, Value>(Object.entries({ boolean: true, feature: 'auto', string: '' }));

/** Options are written as a list of `name=value`, or as a dictionary. */
function settingsIn(value: Value): [string, Value][] {
  if (value instanceof Map) return [...value];
  return texts(value).map((text) => [text.split('=')[0]!, text.slice(text.indexOf('=') + 1)]);
}

/** The values that `get_option` gives when the command line sets none. */
export class MesonOptions {
  private readonly values = new Map<string, Value>([
    ...Object.entries(INSTALL_FOLDERS).map(
      ([name, path]) => [name, path.replace('/usr/local/', '')] as const,
    ),
    ...Object.entries(BUILT_IN),
  ]);
  private readonly declared = new Set<string>();

  get(name: string): Value {
    return this.values.get(name);
  }

  declare(context: ScriptContext, name: string, kwargs: Kwargs): void {
    const [type, choices] = [kwargs.get('type'), kwargs.get('choices')];
    const fallback = DEFAULT_OF_TYPE.get(type) ?? (type === 'combo' ? flat(choices)[0] : choices);
    this.values.set(name, kwargs.get('value') ?? fallback);
    this.declared.add(name);
    omit(context, 'option', name);
  }

  /** Applies `default_options` or `override_options`, and returns the compiler flags that they imply. */
  flagsFor(context: ScriptContext, settings: Value): string[] {
    return settingsIn(settings).flatMap(([name, value]) => {
      const words = texts(value).flatMap(splitAtSpaces);
      // `c_std=c17,c11` means the first that the compiler supports, which is assumed to be the first.
      if (/^(c|cpp)_std$/.test(name)) return `-std=${words[0]?.split(',')[0]}`;
      if (/^(c|cpp)_(link_)?args$/.test(name)) return words;
      const before = this.values.get(name);
      if (!this.declared.has(name)) omit(context, 'setting', `${name}=${words.join(' ')}`);
      else if (typeof before === 'boolean') this.values.set(name, textOf(value) === 'true');
      else this.values.set(name, typeof before === 'number' ? Number(value) : value);
      return [];
    });
  }
}
