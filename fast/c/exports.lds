/* The shared library exports the C interface and nothing else. */
ACREF_1 {
  global: acref_*;
  local: *;
};
