# find_package(acref) defines, wherever the package was unpacked:
#   acref::c          the C interface, a shared library
#   acref::fast       the fast coders in C++; needs the development files of fmt and xxHash
#   acref::reference  the exact reference; also needs those of GMP and MPFR
#   acref::acref      the program
# A target whose needs are missing is left out. Name it as a component to make that an error.
get_filename_component(_acref_root "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_acref_root "${_acref_root}/../../.." ABSOLUTE)

function(_acref_add_static name base)
  set(links ${base})
  foreach(library IN LISTS ARGN)
    find_library(acref_${library}_LIBRARY ${library})
    mark_as_advanced(acref_${library}_LIBRARY)
    if(NOT acref_${library}_LIBRARY)
      if(NOT acref_FIND_QUIETLY)
        message(STATUS "acref::${name} is left out: install lib${library}-dev to use it")
      endif()
      return()
    endif()
    list(APPEND links "${acref_${library}_LIBRARY}")
  endforeach()
  add_library(acref::${name} STATIC IMPORTED)
  set_target_properties(acref::${name} PROPERTIES
    IMPORTED_LOCATION "${_acref_root}/lib/libacref_${name}.a"
    IMPORTED_LINK_INTERFACE_LANGUAGES CXX
    INTERFACE_COMPILE_FEATURES cxx_std_20
    INTERFACE_INCLUDE_DIRECTORIES "${_acref_root}/include/acref"
    INTERFACE_LINK_LIBRARIES "${links}")
endfunction()

if(NOT TARGET acref::c)
  add_executable(acref::acref IMPORTED)
  set_target_properties(acref::acref PROPERTIES IMPORTED_LOCATION "${_acref_root}/bin/acref")

  add_library(acref::c SHARED IMPORTED)
  set_target_properties(acref::c PROPERTIES
    IMPORTED_LOCATION "${_acref_root}/lib/libacref.so.@VERSION@"
    IMPORTED_SONAME libacref.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_acref_root}/include")

  _acref_add_static(fast -pthread fmt xxhash)
  if(TARGET acref::fast)
    _acref_add_static(reference acref::fast mpfr gmp)
  endif()
endif()

foreach(_acref_component IN LISTS acref_FIND_COMPONENTS)
  if(TARGET acref::${_acref_component})
    set(acref_${_acref_component}_FOUND TRUE)
  elseif(acref_FIND_REQUIRED_${_acref_component})
    set(acref_FOUND FALSE)
    set(acref_NOT_FOUND_MESSAGE "there is no acref::${_acref_component}; see the lines above")
  endif()
endforeach()
unset(_acref_root)
