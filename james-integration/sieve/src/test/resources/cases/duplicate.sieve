# message: plain.eml
# done: keep
# again: fileinto "Id"; fileinto "Same"; fileinto "Handle"
require ["duplicate", "fileinto"];

if duplicate { fileinto "Id"; }
if duplicate :uniqueid "<1@example.org>" { fileinto "Same"; }
if duplicate :handle "h" :header "subject" { fileinto "Handle"; }
if duplicate :header "x-none" { fileinto "Wrong"; }
if duplicate :seconds 0 { fileinto "Wrong"; }
