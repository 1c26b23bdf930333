import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default tseslint.config(
  { ignores: ['dist', 'coverage', 'out'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // In compiled code, a variable that a loop sets needs a first value.
  { files: ['src/particles/{tree,neighbours}/**'], rules: { 'no-useless-assignment': 'off' } },
  {
    files: ['src/**', 'tools/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
