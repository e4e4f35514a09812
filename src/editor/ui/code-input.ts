/** Props that stop the browser from correcting what is typed in a field for code or names. */
export const CODE_INPUT = {
  spellCheck: false,
  autoComplete: 'off',
  autoCapitalize: 'off',
  autoCorrect: 'off',
} as const;
