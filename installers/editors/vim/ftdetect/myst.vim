autocmd BufNewFile,BufRead *.mt set filetype=myst
