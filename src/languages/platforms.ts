export const PLATFORMS = ['linux', 'windows', 'macos'] as const;
