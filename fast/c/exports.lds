/* The shared library exports the C interface, and none of our C++. */
ACREF_1 {
  global: acref_*;
  local: *;
};
