// The two tables, as dermis::gl::Tables binds them: with several profiles, one layer each.

layout(binding = 4) uniform DERMIS_TABLE diffuseTable;
layout(binding = 5) uniform DERMIS_TABLE shadowTable;
