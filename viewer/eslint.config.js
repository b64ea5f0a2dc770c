import typescript from "typescript-eslint";

export default [
  ...typescript.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      "max-lines": ["error", 400],
      // Names of zones and comuni come from users' files and must stay text.
      "no-restricted-syntax": [
        "error",
        {
          selector: ":matches(Identifier, JSXIdentifier)[name=/(inner|outer|Adjacent)HTML$/i]",
          message: "Build elements instead of parsing markup.",
        },
      ],
    },
  },
];
