// Converts between a design's conditions and the sets of platforms that the reader of C gives.
import { ALL_PLATFORMS, UNIX, type Platforms } from '../../languages/c/guards';
import { PLATFORMS } from '../../languages/platforms';
import type { When } from '../schema';

export function whenOn(platforms: Platforms): When | undefined {
  if (platforms === ALL_PLATFORMS) return undefined;
  return {
    platform: platforms === UNIX ? ['unix'] : PLATFORMS.filter((_, index) => platforms & (1 << index)),
  };
}

export function platformsOf(when: When | undefined): Platforms {
  const bits = (when?.platform ?? []).map((name) => (name === 'unix' ? UNIX : 1 << PLATFORMS.indexOf(name)));
  return bits.reduce((all, bit) => all | bit, 0) || ALL_PLATFORMS;
}
