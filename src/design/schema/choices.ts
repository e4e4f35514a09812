import { PLATFORMS } from '../../languages/platforms';

export { PLATFORMS };
// prettier-ignore
export const NODE_KINDS = ['executable', 'library', 'plugin', 'test', 'resources', 'package', 'generator', 'step', 'config'] as const;
export const SCOPES = ['private', 'public', 'interface'] as const;
/** A condition can also name `unix`, which is everything but Windows. */
export const PLATFORM_CHOICES = [...PLATFORMS, 'unix'] as const;
export const COMPILERS = ['gcc', 'clang', 'msvc'] as const;
export const CONFIGS = ['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel'] as const;
export const LIBRARY_TYPES = ['static', 'shared', 'object', 'interface', 'auto'] as const;
export const FRAMEWORKS = ['none', 'googletest', 'catch2', 'doctest'] as const;
export const RESOURCE_MODES = ['copy', 'embed', 'install'] as const;
export const PACKAGE_SOURCES = ['find', 'fetch', 'pkg-config', 'prebuilt', 'system', 'vendored'] as const;

export type NodeKind = (typeof NODE_KINDS)[number];
export type Scope = (typeof SCOPES)[number];
export type LibraryType = (typeof LIBRARY_TYPES)[number];
export type Framework = (typeof FRAMEWORKS)[number];
export type PackageSource = (typeof PACKAGE_SOURCES)[number];
