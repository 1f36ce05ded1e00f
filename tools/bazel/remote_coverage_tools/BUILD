# Every test rule names these targets. Coverage is measured with llvm-cov instead.
package(default_visibility = ["//visibility:public"])

filegroup(name = "coverage_report_generator")

filegroup(name = "lcov_merger")
