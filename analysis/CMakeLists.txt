add_subdirectory(slicing)
