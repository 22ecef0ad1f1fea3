# The page's parts go into the program as one text, so that it needs no file when it runs.
list(TRANSFORM ADIT_MINERS REPLACE ".+" "../miners/\\0/drawing.js" OUTPUT_VARIABLE drawings)
set(scripts page/data.js page/svg.js page/layout.js page/groups.js page/molecule.js page/shuffles.js page/kinds.js
            ${drawings} page/findings.js page/saving.js page/run.js page/meanings.js page/tables.js page/detail.js
            page/search.js page/address.js page/order.js page/list.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/page.html page/style.css ${scripts})
file(READ page/style.css STYLE)
set(SCRIPT "")
foreach(script ${scripts})
  file(READ ${script} text)
  string(APPEND SCRIPT "${text}")
endforeach()
file(READ page/page.html PAGE)
string(CONFIGURE "${PAGE}" PAGE @ONLY)
file(CONFIGURE OUTPUT page.inc CONTENT "R\"adit_page(@PAGE@)adit_page\"\n" @ONLY)

adit_layer(report IN . USES adit_miner_parts)
target_include_directories(adit_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
