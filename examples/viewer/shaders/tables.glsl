// The two tables, as dermis::gl::Tables binds them: with several profiles, one layer each.

#if PROFILE_COUNT > 1
#define Table sampler2DArray
#else
#define Table sampler2D
#endif

layout(binding = 4) uniform Table diffuseTable;
layout(binding = 5) uniform Table shadowTable;
