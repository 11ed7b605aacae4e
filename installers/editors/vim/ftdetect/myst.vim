autocmd BufNewFile,BufRead *.mt set filetype=myst
autocmd BufRead * if getline(1) =~# '^#!.*\<myst\>' | set filetype=myst | endif
