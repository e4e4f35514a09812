import { INSTALL_FOLDERS } from './configuration';
import { flat, textOf, texts, type Named, type Value } from './meson-values';
import { wordsIn } from './plan';
import { omit, type Place } from './shell';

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

  declare(place: Place, name: string, named: Named): void {
    const [type, choices] = [named.get('type'), named.get('choices')];
    const fallback = DEFAULT_OF_TYPE.get(type) ?? (type === 'combo' ? flat(choices)[0] : choices);
    this.values.set(name, named.get('value') ?? fallback);
    this.declared.add(name);
    omit(place, 'option', name);
  }

  /** Applies `default_options` or `override_options`, and gives the compiler's flags that they stand for. */
  flagsFor(place: Place, settings: Value): string[] {
    return settingsIn(settings).flatMap(([name, value]) => {
      const words = texts(value).flatMap(wordsIn);
      // Of several standards, the first that the compiler knows is taken.
      if (/^(c|cpp)_std$/.test(name)) return `-std=${words[0]?.split(',')[0]}`;
      if (/^(c|cpp)_(link_)?args$/.test(name)) return words;
      const before = this.values.get(name);
      if (!this.declared.has(name)) omit(place, 'setting', `${name}=${words.join(' ')}`);
      else if (typeof before === 'boolean') this.values.set(name, textOf(value) === 'true');
      else this.values.set(name, typeof before === 'number' ? Number(value) : value);
      return [];
    });
  }
}
